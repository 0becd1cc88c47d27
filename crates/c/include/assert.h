#undef assert
#ifdef NDEBUG
#define assert(ignored) ((void)0)
#else
int assert();
#define assert assert
#endif
#define static_assert _Static_assert
