// expect verify: main=proved
#include <stdio.h>
char board[3][3];
void show(){
    for(int i=0;i<3;i++){ for(int j=0;j<3;j++) putchar(board[i][j]?board[i][j]:'.'); puts(""); }
}
int main(){
    int moves=0,l,c;
    while(moves<9&&scanf("%d %d",&l,&c)==2){
        if(l<1||l>3||c<1||c>3||board[l-1][c-1]) continue;
        board[l-1][c-1]="XO"[moves%2];
        moves++;
        show();
    }
    return 0;
}
