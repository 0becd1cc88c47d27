// Recursion that prints and counts.
// stdin: "3\n"
// expect output: ["1:A->C 2:A->B 3:C->B 4:A->C 5:B->A 6:B->C 7:A->C "]
#include<stdio.h>
int moves;
int hanoi(int n,char from,char to,char via){
    if(n==0)return;
    hanoi(n-1,from,via,to);
    printf("%d:%c->%c ",++moves,from,to);
    hanoi(n-1,via,to,from);
}
int main(){int n;scanf("%i",&n);hanoi(n,'A','C','B');}
