// `qsort` of structs by two keys.
// stdin: "3\nZoe Hill,31\nAl Roy,25\nMo Li,28\n"
// expect output: ["Zoe Hill;Mo Li;Al Roy;25;28;31;"]
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef struct{char name[20];int age;}Person;
int byAge(const void*a,const void*b){return ((Person*)b)->age-((Person*)a)->age;}
int byName(const void*a,const void*b){return strcmp(a,b);}
int main(){
    Person p[10];int n,i;
    scanf("%d",&n);
    for(i=0;i<n;i++)scanf(" %[^,],%d",p[i].name,&p[i].age);
    qsort(p,n,sizeof(Person),byAge);
    for(i=0;i<n;i++)printf("%s;",p[i].name);
    qsort(p,n,sizeof(Person),byName);
    for(i=0;i<n;i++)printf("%d;",p[i].age);
}
