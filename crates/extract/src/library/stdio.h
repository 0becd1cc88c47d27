// A call of scanf takes the directives of its format in turn. Before each that stores,
// it asks whether the input matches. If not, it gives the number of those that are done.
/*@ assigns \nothing; */
_Bool scanf_matches(void);

// What it gives if it stores nothing. For a format that starts with %c or %s, that is EOF.
/*@ assigns \nothing;
    ensures \result == -1 || \result == 0; */
int scanf_failure(void);

// %d, %f and their kin store any value of their type.
/*@ assigns \nothing; */
T scanf_number(void);

// %c
/*@ assigns \nothing; */
char scanf_character(void);

// %7s and %7[a-z], where most is 7. The text may hold a zero byte, even as its first.
/*@ requires room: \valid(word + (0 .. most));
    assigns word[0 .. most];
    ensures 0 <= strlen(word) <= most && \initialized(word + (0 .. strlen(word))); */
void scanf_word(char *word, size_t most);

// %s and %[a-z] with no width: no array has room for every word.
/*@ requires room: \false;
    assigns *word; */
void scanf_unbounded_word(char *word);

// sscanf reads a string, and then goes on as scanf does.
/*@ requires string: valid_read_string(text);
    assigns \nothing; */
void sscanf_text(const char *text);

// A word is no longer than that string.
/*@ requires room: \valid(word + (0 .. \min(most, strlen(text))));
    requires apart: \separated(word + (0 .. \min(most, strlen(text))), text + (0 .. strlen(text)));
    assigns word[0 .. \min(most, strlen(text))];
    ensures 1 <= strlen(word) <= \min(most, \old(strlen(text)));
    ensures \initialized(word + (0 .. strlen(word))); */
void sscanf_word(char *word, size_t most, const char *text);

// At the end of the input, fgets gives a null pointer and stores nothing.
/*@ assigns \nothing; */
_Bool fgets_finds_text(void);

// Otherwise it stores a line from stdin. That may hold a zero byte, even as its first.
/*@ requires size > 0;
    requires room: \valid(line + (0 .. size - 1));
    assigns line[0 .. size - 1];
    ensures \result == line;
    ensures 0 <= strlen(line) < size && \initialized(line + (0 .. strlen(line))); */
char *fgets(char *line, int size);

// No array has room for every line.
/*@ requires room: \false;
    assigns *line; */
char *gets(char *line);

// On stdin.
/*@ assigns \nothing;
    ensures \result == -1 || \result == (unsigned char)c; */
int ungetc(int c);

// On stdin.
/*@ assigns \nothing; */
int feof(void);

// With a literal format, on stdout or stderr. ARGUMENTS_FIT stands for valid_read_string of
// each argument of a %s, and for the range of an integer that has not the directive's width.
/*@ requires ARGUMENTS_FIT;
    assigns \nothing;
    ensures \result >= 0; */
int printf(...);

// With a format that is no literal, and no further argument.
/*@ requires string: valid_read_string(text);
    requires format: \forall integer k; 0 <= k < strlen(text) ==> text[k] != '%';
    assigns \nothing;
    ensures \result >= 0; */
int printf_text(const char *text);

// With too few arguments, or one of a wrong type. The same holds of scanf.
/*@ requires format: \false;
    assigns \nothing; */
int printf_misfit(void);

// LENGTH is the sum of the bytes of each piece of the format. IS_EXACT is 0 if that is only a
// bound, as for a floating number, or if %c may print a zero.
// ARGUMENTS_FIT is as for printf, and keeps strings apart from to.
#define LAST LENGTH
/*@ requires ARGUMENTS_FIT;
    requires LENGTH <= 2147483647;
    requires room: \valid(to + (0 .. LAST));
    assigns to[0 .. LAST];
    ensures 0 <= strlen(to) <= \result <= \old(LENGTH);
    ensures IS_EXACT ==> strlen(to) == \old(LENGTH);
    ensures \initialized(to + (0 .. strlen(to))); */
int sprintf(char *to, ...);

// As sprintf, but it stores no more than size bytes.
#define LAST \min(size - 1, LENGTH)
/*@ requires ARGUMENTS_FIT;
    requires LENGTH <= 2147483647;
    requires room: \valid(to + (0 .. LAST));
    assigns to[0 .. LAST];
    ensures 0 <= \result <= \old(LENGTH) && (IS_EXACT ==> \result == \old(LENGTH));
    ensures size > 0 ==> 0 <= strlen(to) < size && strlen(to) <= \result;
    ensures size > 0 ==> \initialized(to + (0 .. strlen(to))); */
int snprintf(char *to, size_t size, ...);

// On stdout or stderr.
/*@ requires string: valid_read_string(text);
    assigns \nothing;
    ensures \result >= 0; */
int fputs(const char *text);

// On stdout or stderr.
/*@ assigns \nothing;
    ensures \result == (unsigned char)c; */
int fputc(int c);

// On stdout or stderr.
/*@ assigns \nothing;
    ensures \result == (unsigned char)c; */
int putc(int c);

// On stdout or stderr.
/*@ assigns \nothing;
    ensures \result == 0; */
int fflush(void);

/*@ requires string: text == \null || valid_read_string(text);
    assigns \nothing; */
void perror(const char *text);
