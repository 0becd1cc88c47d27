// expect verify: main=proved
#include <stdio.h>
#include <math.h>
int main(){
  int n,i,prime=1;
  scanf("%d",&n);
  if(n<2){ printf("no\n"); return 0; }
  for(i=2;i<=sqrt(n);i++)
    if(n%i==0){ prime=0; break; }
  printf(prime?"yes\n":"no\n");
  return 0;
}
