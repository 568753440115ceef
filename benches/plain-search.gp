\\ The usual search in PARI/GP: each pair of primes p < q, and then each r in its class modulo lcm(p - 1, q - 1).
count(X) = {
  my(found = 0);
  forprime(p = 3, sqrtnint(X, 3),
    forprime(q = p + 2, min(2*p^2, sqrtint(X \ p)),
      my(L = lcm(p - 1, q - 1), m = p*q);
      if(gcd(m, L) > 1, next);
      forstep(r = lift(1/Mod(m, L)), min(X \ m, m \ 2 + 1), L,
        if(r > q && (m - 1) % (r - 1) == 0 && isprime(r), found++))));
  found
}
