at <- function(...) bff_curve(..., omega = 0.4)$log_bf10
x <- sleep$extra[1:10]
y <- sleep$extra[11:20]
sites <- data.frame(d = c(0.42, 0.18, 0.55, 0.05), se = c(0.21, 0.14, 0.26, 0.17), zone = c("a", "a", "b", "b"),
                    row.names = c("North", "South", "East", "West"))

test_that("a test's result gives what its numbers give", {
  paired <- t.test(y, x, paired = TRUE, alternative = "greater")
  expect_equal(at(paired), at(mean = mean(y - x), sd = sd(y - x), n = 10, alternative = "greater"))
  groups <- t.test(y, x, var.equal = TRUE)
  expect_error(at(groups), "add n1 and n2", class = "bff_error")
  expect_equal(at(groups, n1 = 10, n2 = 10),
               at(mean1 = mean(y), sd1 = sd(y), mean2 = mean(x), sd2 = sd(x), n1 = 10, n2 = 10))
  expect_equal(at(cor.test(x, y)), at(r = cor(x, y), n = 10))
  expect_equal(at(binom.test(15, 20, 0.3)), at(successes = 15, n = 20, p0 = 0.3))
  expect_message(counted <- at(chisq.test(matrix(c(20, 10, 10, 20), 2))), "Yates")
  expect_equal(counted, at(chi2 = 20 / 3, df = 1, n = 60))
  expect_error(at(shapiro.test(x)), "no model", class = "bff_error")
})

test_that("a coefficient is taken from a model or from broom's rows", {
  skip_if_not_installed("broom")
  fit <- lm(mpg ~ wt + qsec, mtcars)
  row <- coef(summary(fit))["qsec", ]
  expect_error(at(fit), "wt, qsec", class = "bff_error")
  expect_equal(at(fit, term = "qsec"), at(test = "t-regression", t = row[[3]], n = 32, predictors = 2))
  expect_equal(at(broom::tidy(fit)[3, ]), at(fit, term = "qsec"))
  expect_equal(at(broom::tidy(fit)[3, ], test = "estimate"), at(estimate = row[[1]], se = row[[2]]))
  expect_equal(at(broom::tidy(cor.test(x, y))), at(cor.test(x, y)))
  odds <- glm(am ~ wt, binomial, mtcars)
  expect_equal(attr(bff_curve(odds), "details")$curves[[1]]$effect_unit, "log ratio")
  expect_error(at(broom::tidy(odds, exponentiate = TRUE)), "exponentiate", class = "bff_error")
})

test_that("metafor's effects keep their measure, labels and columns", {
  skip_if_not_installed("metafor")
  effects <- metafor::escalc("RR", ai = tpos, bi = tneg, ci = cpos, di = cneg, data = metadat::dat.bcg,
                             slab = paste(author, year))
  expect_silent(pooled <- bff_meta(effects, model = "common", omega = 0.5))
  expect_equal(bff_table(pooled, "estimates")$median, c(metafor::rma(effects, method = "EE")$beta), tolerance = 1e-6)
  expect_equal(bff_table(pooled, "studies")$study[1], "Aronson 1948")
  expect_equal(attr(pooled, "details")$curves[[1]]$effect_unit, "log ratio")
  fit <- metafor::rma(yi, vi, data = effects, subset = ablat > 15)
  expect_equal(bff_meta(fit, moderator = "ablat", omega = 0.3)$log_bf10,
               bff_meta(effects[effects$ablat > 15, ], model = "random", moderator = "ablat", omega = 0.3)$log_bf10)
})

test_that("a file of SPSS or Stata has its labels, its missing codes and its digits", {
  skip_if_not_installed("haven")
  single <- function(values) readBin(writeBin(values, raw(), size = 4), "double", length(values), size = 4)
  loaded <- data.frame(t = single(c(2.31, 1.72, 1)), p = single(c(0.03, 0.09, 0.3)))
  loaded$n <- haven::labelled_spss(c(30, 41, 999), c(unknown = 999), na_values = 999)
  loaded$study <- haven::labelled(1:3, c(Oslo = 1L, Lima = 2L, Pune = 3L))
  expect_silent(pooled <- bff_meta(loaded, omega = 0.3, skip_invalid = TRUE))
  expect_identical(pooled$log_bf10, bff_meta(data.frame(t = c(2.31, 1.72), n = c(30, 41)), omega = 0.3)$log_bf10)
  expect_equal(bff_table(pooled, "studies")$study, c("Oslo", "Lima"))
})

test_that("every table that was asked for can be had, and the finding is short", {
  pooled <- bff_meta(sites, model = "common", omega = 0.3, leave_one_out = TRUE, subgroups = "zone")
  without <- bff_table(pooled, "leave_one_out")
  expect_equal(without$study, row.names(sites))
  expect_equal(without$leave_one_out_log_bf10[1], bff_meta(sites[-1, ], model = "common", omega = 0.3)$log_bf10)
  expect_equal(bff_table(pooled, "subgroups")$subgroup, c("a", "b"))
  expect_error(bff_table(pooled, "cumulative"), class = "bff_error")
  expect_output(print(summary(pooled)), "estimates:")
  expect_lt(length(capture.output(print(bff_meta(sites, model = "random")))), 20)
  expect_false(any(grepl("times as likely", capture.output(print(rbind(pooled, pooled))))))
  skip_if_not_installed("generics")
  expect_equal(generics::tidy(pooled)$estimate, weighted.mean(sites$d, sites$se^-2), tolerance = 1e-6)
})

test_that("a batch leaves cells as they were", {
  frame <- data.frame(t = c(0.1 + 0.2, 2), n = c(30, 0), error = c(0.5, 0.25), row.names = c("first", "second"))
  expect_warning(rows <- bff_batch(frame, omega = 0.3), "column error")
  expect_identical(rows$t, frame$t)
  expect_identical(rows$error_input, frame$error)
  expect_equal(nzchar(rows$error), c(FALSE, TRUE))
  expect_equal(row.names(rows), row.names(frame))
})

test_that("a plot obeys main and xlim, and says what the axes show", {
  file <- tempfile(fileext = ".pdf")
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  plot(bff_curve("OR = 0.50, 95% CI [0.45, 0.55]"), main = "A trial", xlim = c(0, 6))
  grDevices::dev.off()
  drawn <- readLines(file, warn = FALSE)
  for (words in c("A trial", "x403", "10^20")) {
    expect_true(any(grepl(words, drawn, fixed = TRUE, useBytes = TRUE)), info = words)
  }
})

test_that("the workbench runs until it is closed", {
  address <- bff_workbench(browse = FALSE)
  expect_match(readLines(paste0(address, "/health")), "ok")
  server <- session$server
  bff_close()
  expect_false(server$is_alive())
})
