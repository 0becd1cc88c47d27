// expect verify: main=refuted
#include <stdio.h>
int main(){
  int a,b,m;
  scanf("%d%d",&a,&b);
  m = a>b ? a : b;
  while(m%a!=0 || m%b!=0) m++;
  printf("%d\n",m);
  return 0;
}
