// expect verify: main=proved
#include <stdio.h>
int soma(int n){
	int d=n/2, s=0;
	while(d>=1){
		if(n%d==0) s+=d;
		d--;
	}
	return s;
}
int main(){
	int lim,k=2;
	scanf("%d",&lim);
	do{
		if(soma(k)==k) printf("%d\n",k);
	}while(++k<=lim);
	return 0;
}
