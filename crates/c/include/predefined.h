#define __STDC__ 1
#define __STDC_HOSTED__ 1
#define __STDC_VERSION__ 201112L
#define __STDC_NO_ATOMICS__ 1
#define __STDC_NO_COMPLEX__ 1
#define __STDC_NO_THREADS__ 1
#define __LP64__ 1
#define __ANYORDER__ 1
#define __inline inline
#define __inline__ inline
#define __restrict restrict
#define __restrict__ restrict
// Fixed, so that a program means the same on every day.
#define __DATE__ "Jan  1 2025"
#define __TIME__ "00:00:00"
#define __CHAR_BIT__ 8
#define __INT_MAX__ 2147483647
#define __LONG_MAX__ 9223372036854775807L
#define __SIZE_TYPE__ unsigned long
#define __PTRDIFF_TYPE__ long
