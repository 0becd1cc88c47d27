// No types, no includes, and a call before the definition.
// stdin: "153\n"
// expect output: ["armstrong\n"]
main()
{
    int n,t,s=0;
    scanf("%d",&n);
    for(t=n;t;t/=10) s=s+cube(t%10);
    printf(s==n?"armstrong\n":"not armstrong\n");
}
cube(x)
{
    return x*x*x;
}
