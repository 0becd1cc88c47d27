#pragma once
#include <stddef.h>
typedef long ssize_t;
typedef long off_t;
typedef long time_t;
typedef int pid_t;
typedef unsigned short ushort;
typedef unsigned int uint;
typedef unsigned long ulong;
