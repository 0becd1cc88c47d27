#pragma once
#include <stddef.h>
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
// The front end knows the types of the library's functions.
int abs(), labs(), llabs(), exit(), abort();
