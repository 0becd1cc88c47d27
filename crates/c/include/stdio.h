#pragma once
#include <stddef.h>
#define EOF (-1)
// The front end knows the types of the library's functions.
int printf(), puts(), putchar();
