// What is `const`, and a string literal, may not be written (6.4.5p7, 6.7.3p6).
// expect verify: literal=refuted name=refuted variable=refuted member=refuted compound=refuted
// expect explore --entry literal: undefined
// expect explore --entry name: undefined
// expect explore --entry variable: undefined
// expect explore --entry member: undefined
// expect explore --entry compound: undefined

struct s { const int c; };

void literal(void) { char *p = "a"; *p = 'a'; }
void name(void) { *(char *)__func__ = 0; }
void variable(void) { const int x = 1; *(int *)&x = 1; }
void member(void) { struct s x = {1}; ++*(int *)&x.c; }
void compound(void) { *(int *)(const int[]){1} = 5; }
