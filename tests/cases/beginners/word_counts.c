// A hash table of words, cut by `strtok`.
// stdin: "The cat, the dog.\nA dog and THE bird\n"
// expect output: ["bird  1\nthe   3\na     1\ndog   2\nand   1\ncat   1\n"]
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ctype.h>
struct entry{char *word;int count;struct entry *next;} *table[7];
unsigned long hash(unsigned char *s){unsigned long h=5381;int c;while(c=*s++)h=((h<<5)+h)+c;return h%7;}
int main(){
    char line[80],*w;struct entry *e;
    while(fgets(line,sizeof line,stdin)){
        for(w=line;*w;w++)*w=tolower(*w);
        for(w=strtok(line," ,.\n");w;w=strtok(NULL," ,.\n")){
            for(e=table[hash(w)];e&&strcmp(e->word,w);e=e->next);
            if(!e){e=calloc(1,sizeof *e);e->word=strdup(w);e->next=table[hash(w)];table[hash(w)]=e;}
            e->count++;
        }
    }
    for(int i=0;i<7;i++)for(e=table[i];e;e=e->next)printf("%-6s%d\n",e->word,e->count);
}
