// `while(!feof(f))` repeats the last number, which is wrong but defined.
// stdin: "3 4 5\n"
// expect output: ["Sum=17\n"]
#include <stdio.h>
int main(){
    FILE *f;char ch;int n,sum=0;
    f=fopen("numbers.txt","w");
    while((ch=getchar())!=EOF)putc(ch,f);
    fclose(f);
    f=fopen("numbers.txt","r");
    while(!feof(f)){fscanf(f,"%d",&n);sum+=n;}
    fclose(f);
    printf("Sum=%d\n",sum);
}
