/*@ requires -1 <= c <= 255;
    assigns \nothing;
    ensures \result != 0 <==> '0' <= c <= '9'; */
int isdigit(int c);

/*@ requires -1 <= c <= 255;
    assigns \nothing;
    ensures \result != 0 <==> 'A' <= c <= 'Z'; */
int isupper(int c);

/*@ requires -1 <= c <= 255;
    assigns \nothing;
    ensures \result != 0 <==> 'a' <= c <= 'z'; */
int islower(int c);

/*@ requires -1 <= c <= 255;
    assigns \nothing;
    ensures \result != 0 <==> 'A' <= c <= 'Z' || 'a' <= c <= 'z'; */
int isalpha(int c);

/*@ requires -1 <= c <= 255;
    assigns \nothing;
    ensures \result != 0 <==> '0' <= c <= '9' || 'A' <= c <= 'Z' || 'a' <= c <= 'z'; */
int isalnum(int c);

/*@ requires -1 <= c <= 255;
    assigns \nothing;
    ensures \result != 0 <==> '0' <= c <= '9' || 'A' <= c <= 'F' || 'a' <= c <= 'f'; */
int isxdigit(int c);

/*@ requires -1 <= c <= 255;
    assigns \nothing;
    ensures \result != 0 <==> c == ' ' || '\t' <= c <= '\r'; */
int isspace(int c);

/*@ requires -1 <= c <= 255;
    assigns \nothing;
    ensures \result != 0 <==> c == ' ' || c == '\t'; */
int isblank(int c);

/*@ requires -1 <= c <= 255;
    assigns \nothing;
    ensures \result != 0 <==> 0 <= c < ' ' || c == 127; */
int iscntrl(int c);

/*@ requires -1 <= c <= 255;
    assigns \nothing;
    ensures \result != 0 <==> ' ' <= c <= '~'; */
int isprint(int c);

/*@ requires -1 <= c <= 255;
    assigns \nothing;
    ensures \result != 0 <==> '!' <= c <= '~'; */
int isgraph(int c);

/*@ requires -1 <= c <= 255;
    assigns \nothing;
    ensures \result != 0 <==> '!' <= c <= '/' || ':' <= c <= '@' || '[' <= c <= '`' || '{' <= c <= '~'; */
int ispunct(int c);

/*@ requires -1 <= c <= 255;
    assigns \nothing;
    ensures \result == ('A' <= c <= 'Z' ? c + 32 : c); */
int tolower(int c);

/*@ requires -1 <= c <= 255;
    assigns \nothing;
    ensures \result == ('a' <= c <= 'z' ? c - 32 : c); */
int toupper(int c);

/*@ assigns \nothing;
    ensures \result != 0 <==> 0 <= c <= 127; */
int isascii(int c);
