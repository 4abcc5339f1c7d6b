# A random-effects curve of 20 estimates by nested calls of integrate, with bff's default priors.
# Prints the seconds that it took, and log BF10 at 100 effects.
estimates <- 0.2 + 0.3 * sin(1:20)
variances <- (0.1 + 1:20 / 100)^2

marginal <- function(mu) {
  joint <- function(tau) {
    spread <- outer(variances, tau^2, "+")
    exp(colSums(dnorm(estimates, mu, sqrt(spread), log = TRUE)) + log(0.15) - 2 * log(tau) - 0.15 / tau)
  }
  integrate(joint, 0, Inf, rel.tol = 1e-6, abs.tol = 0)$value
}

log_bf10 <- function(omega) {
  tau <- omega^2 * 5
  weighted <- function(mu) {
    (sapply(mu, marginal) + sapply(-mu, marginal)) * exp(4.5 * log(tau) - lgamma(4.5) - 10 * log(mu) - tau / mu^2)
  }
  log(integrate(function(x) omega * weighted(omega * x), 0, Inf, rel.tol = 1e-6, abs.tol = 0)$value / marginal(0))
}

seconds <- system.time(curve <- sapply(1:100 / 100, log_bf10))[["elapsed"]]
cat(seconds, format(curve, digits = 15))
