BEGIN {
  n = 2^(K + 1); a = n*n; d[0] = 2*s; u[n] = (2 + sin(3))*s
  for (i = 1; i < n; i++) { p = 2*a + 1 - a*c[i-1]; c[i] = a/p; d[i] = (2 + 10*sin(3*i/n) + a*d[i-1])/p }
  for (i = n - 1; i >= 0; i--) u[i] = d[i] + c[i]*u[i+1]
  for (i = 0; i <= n; i++) printf "%.17g %.17g\n", i/n, u[i] >("u-" K ".txt")
}
