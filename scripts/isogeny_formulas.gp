\\ Checks the formulas of src/isogeny/maps/thirds.rs at random kernels over a field of 128 bits.
\\ Run it with `gp -q scripts/isogeny_formulas.gp`. The variable y stands for z.

p = nextprime(2^127); while(p % 3 != 1, p = nextprime(p + 1));
one = Mod(1, p);
root3 = (sqrt(-3 * one) - 1) / 2;
term(a, i) = polcoef(a, i, x);
monic(a) = a / pollead(a);
form(a, d, m) = sum(i = 0, d, term(a, i) * (m[1]*x + m[2])^i * (m[3]*x + m[4])^(d - i));

\\ The sum of two classes [u, v] in general position.
add(f, a, b) = {
  my(l = a[2] + a[1] * lift(Mod(b[2] - a[2], b[1]) / a[1]), u = monic((f - l^2) / (a[1] * b[1])));
  [u, -l % u];
}

\\ [G, H, lambda] with f = G^2 + lambda*H^3, for a class of order 3.
third(f, a) = {
  my(G = a[2] + a[1] * lift(Mod((f - a[2]^2) / a[1], a[1]) / (2 * a[2])));
  [G, a[1], simplify((f - G^2) / a[1]^3)];
}

\\ A sextic and the four lines of an isotropic plane. G1 - G2 divides H2^3 - H1^3, with one root
\\ in each of its three factors.
kernel() = {
  my(r = vector(3, i, random(one)), H1 = sum(i = 0, 2, random(one) * x^i));
  my(H2 = polinterpolate(r, vector(3, i, root3^i * subst(H1, x, r[i]))));
  my(gap = random(one) * prod(i = 1, 3, x - r[i]), G1 = ((H2^3 - H1^3) / gap + gap) / 2);
  my(f = G1^2 + H1^3, a = [monic(H1), G1 % H1], b = [monic(H2), (G1 - gap) % H2]);
  [f, [third(f, c) | c <- [a, b, add(f, a, b), add(f, a, [b[1], -b[2]])]]];
}

moved(K, m, s) = [s^2 * form(K[1], 6, m), [[s * form(t[1], 3, m), form(t[2], 2, m), s^2 * t[3]] | t <- K[2]]];
normal(K) = vecsum([6*t[1]*t[1]'' - 2*t[1]'^2 + 9*t[3]*t[2]^2*t[2]'' | t <- K[2]]) / 48;

\\ A kernel on a monic quintic with f4 = 2*n2.
centred() = {
  my(K, r = []);
  while(!#r, K = kernel(); r = polrootsmod(K[1]));
  K = moved(K, [r[1], 1, 1, 0], 1);
  K = moved(K, [pollead(K[1]), 0, 0, 1], pollead(K[1])^-3);
  moved(K, [1, term(K[1], 4) - 2 * term(normal(K), 2), 0, 1], 1);
}

\\ The form U and the codomain's sextic.
isogeny(f, n, k) = {
  my(gamma0 = f' / 2 - x * n, A = gamma0^2 % f, B = gamma0 * n % f);
  my([n0, n1, n2] = [term(n, i) | i <- [0..2]]);
  [k * f + y * (A + y * B), Polrev([
    0, -4*k^2, -18*k*n0, 27*term(B, 1) - 9*term(A, 2) - 16*k*n1,
    (81*term(f, 0) - 108*n0*n1) / 8 - k*n2, -3*term(A, 4) - 2*k, -term(B, 4)]) / k];
}

\\ Whether w = y*(z - x)*Ux/U(x, x) lies on the codomain, as an identity in x.
maps(f, U, sextic) = (f * ((y - x) * U')^2 - subst(sextic, x, y) * subst(U, y, x)^2) % U == 0;

check() = {
  my([f, lines] = centred(), n = normal([f, lines]), u = monic(lines[1][2]));
  my(u0 = term(u, 0), u1 = term(u, 1), v1 = term(lines[1][1] % u, 1));
  my(kummer = v1^2 + u1 * (u1 * (u1 - term(f, 4)) - u0 + term(f, 3)) - term(f, 2));
  my(k = (term(f, 1) + 3 * (u1 * (kummer + 4*term(n, 0)) + u0 * (u0 + term(f, 3) - 4*term(n, 1)))) / 8);
  my([U, sextic] = isogeny(f, n, k));
  if(!maps(f, U, sextic), error("the image is not on the codomain"));
  \\ The two points of a class of the kernel have opposite images.
  foreach(lines, t, if(poldegree(lift(Mod(U, t[2]) / f), x) > 0, error("the kernel is not killed")));

  my(swap = [0, -4*k, 1, 0], g = monic(form(sextic, 6, swap)));
  my(m = x^3 + term(g, 4) / 2 * x^2 + 12*k*term(n, 1) * x - 16*k^2*term(n, 2));
  my([V, back] = isogeny(g, m, 144*k^3));
  if(!maps(g, V, back) || monic(form(back, 6, swap)) != f, error("the dual does not lead back"));
}

iferr(for(i = 1, 20, check()), failure, print(failure); quit(1));
print("The formulas hold at 20 random kernels.");
quit
