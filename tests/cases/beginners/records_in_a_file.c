// Structs written whole to a file, and one changed in place.
// stdin: "Ann 71.5\nBob 48\nCy 90\n"
// expect output: ["1 Ann 71.500000\n2 Bob 53.000000\n3 Cy 90.000000\n"]
#include <stdio.h>
struct student{char name[10];int roll;float marks;};
int main(){
    struct student s;
    FILE *fp=fopen("stu.dat","wb+");
    if(fp==NULL){printf("Error!");return 1;}
    for(s.roll=1;scanf("%s %f",&s.name,&s.marks)!=EOF;s.roll++)fwrite(&s,sizeof(s),1,fp);
    fseek(fp,sizeof s,SEEK_SET);
    fread(&s,sizeof s,1,fp);
    s.marks+=5;
    fseek(fp,-sizeof(s),SEEK_CUR);
    fwrite(&s,sizeof s,1,fp);
    rewind(fp);
    while(fread(&s,sizeof(s),1,fp)==1)printf("%d %s %f\n",s.roll,s.name,s.marks);
    fclose(fp);
    remove("stu.dat");
}
