// expect verify: <lemmas>=proved
/*@ logic integer fib(integer n) = n <= 1 ? n : fib(n - 1) + fib(n - 2);
    logic integer digits(integer n) = n < 10 ? 1 : 1 + digits(n / 10);
    lemma fib_is_natural: \forall integer n; n >= 0 ==> fib(n) >= 0;
    lemma some_digit: \forall integer n; digits(n) >= 1; */
