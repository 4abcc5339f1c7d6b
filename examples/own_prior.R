library(bffkit)
study <- function(...) bff_curve("t(28) = 3.05", test = "t-two-sample", ...)$log_bf10

by_formula <- study(prior = "formula", density = "dgamma(x, 4, 8)")
by_function <- study(prior = function(d) dgamma(d, 4, 8))
by_draws <- study(prior = qgamma(ppoints(4000), 4, 8))

by_hand <- integrate(function(d) dt(3.05, 28, d * sqrt(7.5)) / dt(3.05, 28) * dgamma(d, 4, 8), 0, 3)$value
stopifnot(abs(c(by_formula, by_function, by_draws) - log(by_hand)) < c(1e-6, 1e-4, 1e-2))
print(exp(by_formula))
