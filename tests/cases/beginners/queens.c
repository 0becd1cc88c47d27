// Backtracking, with a static counter.
// stdin: "6\n"
// expect output: ["#1 starts at 2\n#2 starts at 3\n#3 starts at 4\n#4 starts at 5\n"]
#include<stdio.h>
#include<math.h>
int col[20],n;
int safe(int r,int c){
    for(int i=1;i<r;i++)if(col[i]==c||abs(col[i]-c)==abs(i-r))return 0;
    return 1;
}
void place(int r){
    static int found;
    if(r>n){printf("#%d starts at %d\n",++found,col[1]);return;}
    for(int c=1;c<=n;c++)if(safe(r,c)){col[r]=c;place(r+1);}
}
int main(){scanf("%d",&n);place(1);}
