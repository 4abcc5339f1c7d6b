with_prior <- function(...) bff_curve(t = 3.05, n1 = 15, n2 = 15, ...)$log_bf10

test_that("a function gives what the built-in prior of that density gives", {
  expect_equal(with_prior(prior = function(x) dcauchy(x, 0, 0.707)), with_prior(prior = "cauchy", omega = 0.707),
               tolerance = 1e-4)
  expect_equal(with_prior(prior = function(x) if (abs(x) < 0.8) 1 else 0), with_prior(prior = "uniform", omega = 0.8),
               tolerance = 1e-6)
  expect_equal(with_prior(prior = function(x) dgamma(x, 0.7, 2)),
               with_prior(prior = "formula", density = "dgamma(x, 0.7, 2)"), tolerance = 1e-4)
  expect_error(with_prior(prior = function(x) x), "negative", class = "bff_error")
  expect_error(with_prior(prior = function(x) 1), "finite mass", class = "bff_error")
})

test_that("draws give what their distribution gives", {
  draws <- qnorm(ppoints(4000), 0.35, 0.1)
  exact <- with_prior(prior = "shifted-normal", omega = 0.35, width = 0.1)
  expect_equal(with_prior(prior = draws), exact, tolerance = 1e-3)
  expect_equal(with_prior(prior = density(draws)), exact, tolerance = 1e-2)
  expect_error(with_prior(prior = cbind(draws, draws)), "one vector", class = "bff_error")
})
