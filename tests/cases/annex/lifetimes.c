// A statement is a block, and what it holds dies with it (6.2.4, 6.5.2.5p5, 6.8.4p3, 6.8.5p5).
// expect verify: in_if=refuted in_while=refuted in_switch=refuted in_body=refuted in_for=refuted
// expect explore --entry in_if: undefined
// expect explore --entry in_while: undefined
// expect explore --entry in_switch: undefined
// expect explore --entry in_body: undefined
// expect explore --entry in_for: undefined

void in_if(void) { int *p; if ((p = &(int){1})) {} *p; }
void in_while(void) { int *p; while (p = &(int){1}, 0) {} *p; }
void in_switch(void) { int *p; switch (*(p = &(int){1})) {} *p; }
void in_body(void) { int *p; if (1) p = &(int){1}; *p; }
void in_for(void) { int *p; for (int i = 0; p = &i, 0;) {} *p; }
