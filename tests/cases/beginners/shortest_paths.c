// A breadth-first search with a queue in a struct.
// stdin: "5 4\n0 1\n1 2\n0 3\n3 2\n"
// expect output: ["0 1 2 1 -1 "]
#include <stdio.h>
#include <string.h>
struct queue{int item[10],front,rear;};
int adj[10][10];
int main(){
    struct queue q={{0},0,1};int n,m,u,v,dist[10];
    memset(dist,-1,sizeof dist);dist[0]=0;
    scanf("%d %d\n",&n,&m);
    while(m--){scanf("%d %d\n",&u,&v);adj[u][v]=adj[v][u]=1;}
    while(q.front!=q.rear){
        u=q.item[q.front++];
        for(v=0;v<n;v++)if(adj[u][v]&&dist[v]<0)dist[q.item[q.rear++]=v]=dist[u]+1;
    }
    for(v=0;v<n;v++)printf("%d ",dist[v]);
}
