// expect verify: main=proved
#include <stdio.h>
void tally(char w[], int t[]){
    int i=0;
    while(w[i]!='\0'){
        if(w[i]>='a'&&w[i]<='z') t[w[i]-'a']++;
        i++;
    }
}
int main(){
    char a[41],b[41];
    int ta[26]={0},tb[26]={0},i,same=1;
    scanf("%40s",a); scanf("%40s",b);
    tally(a,ta); tally(b,tb);
    for(i=0;i<26;i++) if(ta[i]!=tb[i]) same=0;
    printf("%d\n",same);
    return 0;
}
