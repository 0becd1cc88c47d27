/*@ requires string: valid_read_string(s);
    assigns \nothing;
    ensures \result == strlen(s); */
size_t strlen(const char *s);

/*@ requires string: valid_read_string(s) || n > 0 && \valid_read(s + (0 .. n - 1)) && \initialized(s + (0 .. n - 1));
    assigns \nothing;
    ensures \result == (0 <= strlen(s) < n ? strlen(s) : n); */
size_t strnlen(const char *s, size_t n);

/*@ requires string: valid_read_string(a) && valid_read_string(b);
    assigns \nothing;
    ensures \result == 0 ==> strlen(a) == strlen(b);
    ensures \result == 0 ==> \forall integer k; 0 <= k <= strlen(a) ==> a[k] == b[k];
    ensures \result != 0 ==> \exists integer k; 0 <= k <= strlen(a) && k <= strlen(b) && a[k] != b[k]
      && (\result < 0 <==> (unsigned char)a[k] < (unsigned char)b[k])
      && \forall integer j; 0 <= j < k ==> a[j] == b[j]; */
int strcmp(const char *a, const char *b);

/*@ requires string: valid_read_string(a) || n > 0 && \valid_read(a + (0 .. n - 1)) && \initialized(a + (0 .. n - 1));
    requires string: valid_read_string(b) || n > 0 && \valid_read(b + (0 .. n - 1)) && \initialized(b + (0 .. n - 1));
    assigns \nothing;
    ensures \result == 0 ==> \forall integer k; 0 <= k < n && (strlen(a) < 0 || k <= strlen(a)) ==> a[k] == b[k];
    ensures \result != 0 ==> \exists integer k; 0 <= k < n && (strlen(a) < 0 || k <= strlen(a)) && a[k] != b[k]; */
int strncmp(const char *a, const char *b, size_t n);

/*@ requires string: valid_read_string(a) && valid_read_string(b);
    assigns \nothing;
    ensures \result == 0 ==> strlen(a) == strlen(b); */
int strcasecmp(const char *a, const char *b);

/*@ requires string: valid_read_string(a) && valid_read_string(b);
    assigns \nothing; */
int strncasecmp(const char *a, const char *b, size_t n);

/*@ requires string: valid_read_string(from);
    requires room: \valid(to + (0 .. strlen(from)));
    requires apart: \separated(to + (0 .. strlen(from)), from + (0 .. strlen(from)));
    assigns to[0 .. strlen(from)];
    ensures \result == to && strlen(to) == \old(strlen(from));
    ensures \forall integer k; 0 <= k <= \old(strlen(from)) ==> to[k] == \old(from[k]);
    ensures \initialized(to + (0 .. \old(strlen(from)))); */
char *strcpy(char *to, const char *from);

// It adds no zero to a string of n characters or more.
#define COPIED (0 <= strlen(from) < n ? strlen(from) : n)
/*@ requires string: valid_read_string(from) || n > 0 && \valid_read(from + (0 .. n - 1)) && \initialized(from + (0 .. n - 1));
    requires room: to != \null && \valid(to + (0 .. n - 1));
    requires apart: \separated(to + (0 .. n - 1), from + (0 .. \min(COPIED, n - 1)));
    assigns to[0 .. n - 1];
    ensures \result == to && \initialized(to + (0 .. n - 1));
    ensures \old(COPIED) < n ==> strlen(to) == \old(COPIED);
    ensures \forall integer k; 0 <= k < n ==> to[k] == (k < \old(COPIED) ? \old(from[k]) : 0); */
char *strncpy(char *to, const char *from, size_t n);

#define END (strlen(to) + strlen(from))
/*@ requires string: valid_read_string(to) && valid_read_string(from);
    requires room: \valid(to + (0 .. END));
    requires apart: \separated(to + (0 .. END), from + (0 .. strlen(from)));
    assigns to[strlen(to) .. END];
    ensures \result == to && strlen(to) == \old(END) && \initialized(to + (0 .. \old(END)));
    ensures \forall integer k; \old(strlen(to)) <= k <= \old(END) ==> to[k] == \old(from[k - strlen(to)]); */
char *strcat(char *to, const char *from);

#define COPIED (0 <= strlen(from) < n ? strlen(from) : n)
#define END (strlen(to) + COPIED)
/*@ requires string: valid_read_string(to);
    requires string: valid_read_string(from) || n > 0 && \valid_read(from + (0 .. n - 1)) && \initialized(from + (0 .. n - 1));
    requires room: \valid(to + (0 .. END));
    requires apart: \separated(to + (0 .. END), from + (0 .. \min(COPIED, n - 1)));
    assigns to[strlen(to) .. END];
    ensures \result == to && strlen(to) == \old(END) && \initialized(to + (0 .. \old(END)));
    ensures \forall integer k; \old(strlen(to)) <= k < \old(END) ==> to[k] == \old(from[k - strlen(to)]); */
char *strncat(char *to, const char *from, size_t n);

/*@ requires string: valid_read_string(s);
    assigns \nothing;
    ensures \result == \null || s <= \result <= s + strlen(s) && *\result == (char)c;
    ensures \forall integer k; 0 <= k <= strlen(s) && (\result == \null || k < \result - s) ==> s[k] != (char)c; */
char *strchr(const char *s, int c);

/*@ requires string: valid_read_string(s);
    assigns \nothing;
    ensures \result == \null || s <= \result <= s + strlen(s) && *\result == (char)c;
    ensures \forall integer k; 0 <= k <= strlen(s) && (\result == \null || k > \result - s) ==> s[k] != (char)c; */
char *strrchr(const char *s, int c);

/*@ requires string: valid_read_string(s) && valid_read_string(part);
    assigns \nothing;
    ensures \result == \null || s <= \result <= s + (strlen(s) - strlen(part));
    ensures \result != \null ==> \forall integer k; 0 <= k < strlen(part) ==> \result[k] == part[k]; */
char *strstr(const char *s, const char *part);

/*@ requires string: valid_read_string(s) && valid_read_string(set);
    assigns \nothing;
    ensures \result == \null || s <= \result < s + strlen(s); */
char *strpbrk(const char *s, const char *set);

/*@ requires string: valid_read_string(s) && valid_read_string(set);
    assigns \nothing;
    ensures \result <= strlen(s); */
size_t strspn(const char *s, const char *set);

/*@ requires string: valid_read_string(s) && valid_read_string(set);
    assigns \nothing;
    ensures \result <= strlen(s);
    ensures strlen(set) == 1 ==> s[\result] == 0 || s[\result] == set[0];
    ensures \forall integer k; 0 <= k < \result ==> s[k] != set[0]; */
size_t strcspn(const char *s, const char *set);

// MAY_FAIL is 1 if allocation may fail.
/*@ requires string: valid_read_string(s);
    allocates \result;
    assigns \nothing;
    ensures \result == \null ==> MAY_FAIL;
    ensures \result != \null ==> \fresh(\result, strlen(s) + 1);
    ensures \result != \null ==> strlen(\result) == strlen(s) && \initialized(\result + (0 .. strlen(s)));
    ensures \result != \null ==> \forall integer k; 0 <= k <= strlen(s) ==> \result[k] == s[k]; */
char *strdup(const char *s);

// T is the type of the elements. A proof follows only a copy of whole ones, that takes no value away.
#define LAST (bytes / sizeof(T) - 1)
/*@ requires to != \null && from != \null && bytes % sizeof(T) == 0;
    requires room: \valid(to + (0 .. LAST));
    requires readable: \valid_read(from + (0 .. LAST));
    requires has_values: \forall integer k; 0 <= k <= LAST && \initialized(to + k) ==> \initialized(from + k);
    requires apart: \separated(to + (0 .. LAST), from + (0 .. LAST));
    assigns to[0 .. LAST];
    ensures \result == to;
    ensures \forall integer k; 0 <= k <= LAST ==> to[k] == \old(from[k]);
    ensures \forall integer k; 0 <= k <= LAST && \old(\initialized(from + k)) ==> \initialized(to + k); */
T *memcpy(T *to, const T *from, size_t bytes);

#define LAST (bytes / sizeof(T) - 1)
/*@ requires to != \null && from != \null && bytes % sizeof(T) == 0;
    requires room: \valid(to + (0 .. LAST));
    requires readable: \valid_read(from + (0 .. LAST));
    requires has_values: \forall integer k; 0 <= k <= LAST && \initialized(to + k) ==> \initialized(from + k);
    assigns to[0 .. LAST];
    ensures \result == to;
    ensures \forall integer k; 0 <= k <= LAST ==> to[k] == \old(from[k]);
    ensures \forall integer k; 0 <= k <= LAST && \old(\initialized(from + k)) ==> \initialized(to + k); */
T *memmove(T *to, const T *from, size_t bytes);

// FILLED(x, b) says that each byte of x is b. CAN_FILL(b) says that this gives a value of T.
#define LAST (bytes / sizeof(T) - 1)
/*@ requires to != \null && bytes % sizeof(T) == 0 && CAN_FILL((unsigned char)c);
    requires room: \valid(to + (0 .. LAST));
    assigns to[0 .. LAST];
    ensures \result == to && \initialized(to + (0 .. LAST));
    ensures \forall integer k; 0 <= k <= LAST ==> FILLED(to[k], (unsigned char)c); */
T *memset(T *to, int c, size_t bytes);

// The same, for the rows of a matrix.
#define LAST (bytes / (COLUMNS * sizeof(T)) - 1)
/*@ requires to != \null && bytes % (COLUMNS * sizeof(T)) == 0 && CAN_FILL((unsigned char)c);
    requires room: \valid(to + (0 .. LAST));
    assigns to[0 .. LAST][0 .. COLUMNS - 1];
    ensures \initialized(&to[0 .. LAST][0 .. COLUMNS - 1]);
    ensures \forall integer j, k; 0 <= j <= LAST && 0 <= k < COLUMNS ==> FILLED(to[j][k], (unsigned char)c); */
void memset_rows(T (*to)[COLUMNS], int c, size_t bytes);

#define LAST (bytes / sizeof(T) - 1)
/*@ requires a != \null && b != \null && bytes % sizeof(T) == 0 && IS_INTEGER;
    requires readable: \valid_read(a + (0 .. LAST)) && \valid_read(b + (0 .. LAST));
    requires has_values: \initialized(a + (0 .. LAST)) && \initialized(b + (0 .. LAST));
    assigns \nothing;
    ensures \result == 0 <==> \forall integer k; 0 <= k <= LAST ==> a[k] == b[k]; */
int memcmp(const T *a, const T *b, size_t bytes);
