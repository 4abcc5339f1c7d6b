at_half <- function(...) bff_curve(..., omega = 0.5)$log_bf10
high <- sin(1:20) + 0.4
low <- cos(1:20 * 1.3) + 0.3 * high

test_that("vectors of raw values give the exact Bayes factor", {
  expect_equal(exp(bff_curve(test = "mann-whitney", values1 = 6:10, values2 = 1:5, prior = "cauchy",
                             omega = sqrt(0.5))$log_bf10), 28.3525081)
  expect_equal(at_half(test = "signed-rank", values1 = high, values2 = low), at_half(values = high - low))
  expect_error(at_half(values = c(1, NA, 3)), "NA", class = "bff_error")
})

test_that("a rank test's result gives what its numbers give", {
  groups <- wilcox.test(high, low, alternative = "greater")
  expect_error(at_half(groups), "add n1 and n2", class = "bff_error")
  expect_equal(expect_silent(at_half(groups, n1 = 20, n2 = 20)),
               at_half(test = "mann-whitney", rank_sum = sum(rank(c(high, low))[1:20]), n1 = 20, n2 = 20,
                       alternative = "greater"))
  expect_warning(at_half(wilcox.test(high, low), n1 = 20, n2 = 40), class = "bff_warning")
  expect_equal(at_half(wilcox.test(low), n = 20),
               at_half(test = "signed-rank", v = sum(rank(abs(low))[low > 0]), n = 20))
  for (method in c("spearman", "kendall")) {
    expect_equal(at_half(cor.test(high, low, method = method), n = if (method == "kendall") 20),
                 at_half(test = method, statistic = cor(high, low, method = method), n = 20))
  }
  several <- kruskal.test(weight ~ group, PlantGrowth)
  expect_equal(at_half(several, n = 30), at_half(test = "chi2", statistic = several$statistic, df = 2, n = 30))
})

test_that("a coefficient is tested in its own unit", {
  fit <- lm(mpg ~ qsec, mtcars)
  row <- coef(summary(fit))[2, ]
  expect_equal(at_half(fit, test = "estimate-t", prior = "point", alternative = "greater"),
               dt((row[[1]] - 0.5) / row[[2]], 30, log = TRUE) - dt(row[[3]], 30, log = TRUE))
})

test_that("many ties do not reverse the evidence", {
  first <- rep(1:3, c(340, 40, 20))
  second <- rep(1:3, c(368, 22, 10))
  exact <- at_half(ordered(first), ordered(second), test = "mann-whitney", prior = "normal")
  expect_equal(exact, at_half(values1 = first, values2 = second, test = "mann-whitney", prior = "normal"))
  expect_warning(limiting <- at_half(wilcox.test(first, second), n1 = 400, n2 = 400, prior = "normal"), "shows ties")
  expect_lt(abs(limiting - exact), 0.5)
  expect_error(at_half(first, mu = 2), "test_value", class = "bff_error")
  expect_error(bff_curve(len ~ supp, data = ToothGrowth, subset = dose == 1), "subset", class = "bff_error")
})
