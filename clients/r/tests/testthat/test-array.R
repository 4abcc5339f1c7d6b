test_that("an array keeps its shape and its mask", {
  statistics <- matrix(c(NA, seq(-3, 3, length.out = 11)), 3)
  found <- bff_log_bf10(statistics, test = "t-one-sample", n = 20, omega = c(0.2, 0.5))
  expect_equal(dim(found), c(3, 4, 2))
  expect_equal(sum(is.na(found)), 2)
  expect_equal(found[3, 4, ], bff_curve(test = "t-one-sample", statistic = 3, n = 20, omega = c(0.2, 0.5))$log_bf10)
  expect_equal(bff_log_bf10(statistics, test = "t-one-sample", n = 20, omega = 0.5), found[, , 2])
  expect_error(bff_log_bf10(1.5, test = "correlation", n = 30, omega = 0.3), class = "bff_error")
})
