// expect warning: line 3

void reach_error() {}
int main(void) { reach_error(); }
