// expect verify: main=proved
#include <stdio.h>
void swap(int *p, int *q) { int t = *p; *p = *q; *q = t; }
int main(void) {
	int v[3], i, j;
	for (i=0;i<3;i++) scanf("%d",&v[i]);
	for (i=0;i<2;i++)
		for (j=i+1;j<3;j++)
			if (v[j]<v[i]) swap(&v[i],&v[j]);
	printf("%d %d %d\n",v[0],v[1],v[2]);
	return 0;
}
