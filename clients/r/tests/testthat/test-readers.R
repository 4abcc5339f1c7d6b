at <- function(..., omega = 0.4) suppressMessages(bff_curve(..., omega = omega)$log_bf10)
pooled <- function(...) bff_meta(..., omega = 0.3)$log_bf10
refused <- function(call, words) expect_error(call, words, class = "bff_error")
x <- sleep$extra[1:10]
y <- sleep$extra[11:20]

test_that("a margin, a wrong size and an unknown class are refused", {
  margin <- t.test(x, x, mu = -3, var.equal = TRUE)
  refused(at(margin, n1 = 10, n2 = 10), "margin")
  refused(at(broom::tidy(margin), n1 = 10, n2 = 10), "margin")
  refused(at(broom::tidy(t.test(x, y, mu = -0.5, paired = TRUE))), "margin")
  refused(at(wilcox.test(x, y, mu = 1, exact = FALSE), n1 = 10, n2 = 10), "margin")
  expect_equal(at(broom::tidy(t.test(x, y, conf.level = 0.9)), n1 = 10, n2 = 10), at(t.test(x, y), n1 = 10, n2 = 10))
  refused(at(t.test(x, y, var.equal = TRUE), n1 = 8, n2 = 8), "df is 18")
  fit <- lm(mpg ~ wt, mtcars)
  for (object in list(structure(fit, class = c("rlm", "lm")), summary(fit), list(1), sum, globalenv(), iris, Titanic,
                      structure(list(), class = "htest"), no_such ~ column, 3)) {
    refused(at(object), NULL)
  }
  refused(bff_meta(fit), "table of studies")
})

test_that("a coefficient's t is a t, however it arrives", {
  fit <- lm(mpg ~ wt, mtcars)
  expect_equal(at(broom::tidy(fit)), at(fit))
  expect_equal(at(glm(mpg ~ wt, data = mtcars)), at(fit))
  expect_equal(at(mpg ~ wt, data = mtcars), at(fit))
  counts <- glm(carb ~ wt, quasipoisson, mtcars)
  row <- coef(summary(counts))[2, ]
  expect_equal(at(counts), at(test = "estimate-t", estimate = row[[1]], se = row[[2]], df = 30))
})

test_that("a batch of broom's rows gives what each row gives alone", {
  tests <- list(t.test(x, y, paired = TRUE, alternative = "less"), cor.test(x, y), t.test(x, y))
  rows <- do.call(rbind, lapply(tests, function(test) {
    broom::tidy(test)[c("estimate", "statistic", "p.value", "parameter", "method", "alternative")]
  }))
  rows$n1 <- rows$n2 <- c(NA, NA, 10)
  each <- bff_batch(rows, omega = 0.4)
  expect_equal(each$log_bf10, c(at(tests[[1]]), at(tests[[2]]), at(tests[[3]], n1 = 10, n2 = 10)))
  expect_equal(each$method, rows$method)
  fit <- lm(mpg ~ wt + qsec, mtcars)
  expect_equal(bff_batch(broom::tidy(fit), omega = 0.4)$log_bf10[3], at(fit, term = "qsec"))
  rows$n1 <- NA
  expect_warning(partly <- bff_batch(rows, omega = 0.4), "column error")
  expect_equal(partly$log_bf10, c(each$log_bf10[1:2], NA))
  expect_match(partly$error[3], "add n1")
  refused(bff_batch(broom::tidy(glm(am ~ wt, binomial, mtcars), exponentiate = TRUE)), "exponentiate")
})

test_that("raw data give what their test gives", {
  expect_equal(at(x, test_value = 1), at(t.test(x, mu = 1)))
  expect_equal(at(y, x, paired = TRUE), at(t.test(y, x, paired = TRUE)))
  expect_equal(at(Pair(y, x) ~ 1), at(y - x))
  expect_equal(at(x, y, test = "welch"), at(t.test(x, y), n1 = 10, n2 = 10))
  expect_equal(at(extra ~ group, data = sleep, alternative = "less"),
               at(t.test(x, y, var.equal = TRUE, alternative = "less"), n1 = 10, n2 = 10))
  expect_equal(at(extra ~ group, data = sleep, test = "mann-whitney"),
               at(values1 = x, values2 = y, test = "mann-whitney"))
  expect_equal(at(~ mpg + qsec, data = mtcars), at(cor.test(mtcars$mpg, mtcars$qsec)))
  expect_equal(at(weight ~ group, data = PlantGrowth), at(oneway.test(weight ~ group, PlantGrowth, var.equal = TRUE)))
  expect_equal(at(x > 0), at(successes = 5, n = 10))
  expect_warning(gapped <- at(c(x, NA)), "1 of the values", class = "bff_warning")
  expect_equal(gapped, at(x))
  refused(at(extra ~ group, data = sleep, paired = TRUE), "which values are a pair")
})

test_that("counts are found, and proved, from a table and from its tests", {
  counts <- matrix(c(12, 5, 8, 15), 2)
  exact <- at(events1 = 12, n1 = 20, events2 = 5, n2 = 20, alternative = "greater")
  expect_equal(at(counts, alternative = "greater"), exact)
  fisher <- fisher.test(counts, alternative = "greater")
  expect_equal(suppressMessages(bff_curve(fisher, omega = 0.4))$log_bf10, exact)
  expect_equal(at(prop.test(c(12, 5), c(20, 20), alternative = "greater")), exact)
  expect_equal(at(prop.test(15, 20, 0.3)), at(binom.test(15, 20, 0.3)))
  refused(at(fisher, data = counts + 1), "odds ratio")
  refused(at(prop.test(c(12, 5), c(20, 20)), n1 = 40, n2 = 40), "statistic")
})

test_that("a term is taken from aov, anova, coxph and lmer", {
  fit <- aov(breaks ~ wool + tension, warpbreaks)
  f <- at(test = "f", statistic = anova(fit)$F[2], df1 = 2, df2 = 50, n = 54)
  for (form in list(fit, anova(fit), broom::tidy(fit))) expect_equal(at(form, term = "tension"), f)
  expect_equal(at(anova(lm(breaks ~ wool, warpbreaks), fit), n = 54), f)
  cox <- survival::coxph(survival::Surv(time, status) ~ sex, survival::lung, cluster = inst)
  expect_equal(at(cox), at(estimate = coef(cox), se = sqrt(c(vcov(cox)))))
  expect_equal(at(broom::tidy(cox)), at(cox))
  mixed <- lme4::lmer(Reaction ~ Days + (Days | Subject), lme4::sleepstudy)
  row <- coef(summary(mixed))[2, ]
  expect_warning(at(mixed, omega = 10), "18 groups", class = "bff_warning")
  expect_equal(at(mixed, df = 17, omega = 10),
               at(test = "estimate-t", estimate = row[[1]], se = row[[2]], df = 17, omega = 10))
})

trials <- metafor::escalc("RR", ai = tpos, bi = tneg, ci = cpos, di = cneg, data = metadat::dat.bcg,
                          slab = paste(author, year))

test_that("a fit of metafor brings its moderators and levels, or is refused", {
  fit <- metafor::rma(yi, vi, data = trials)
  refused(pooled(metafor::trimfill(fit)), "no data")
  refused(pooled(metafor::robust(fit, cluster = trials$alloc)), "clusters")
  refused(pooled(metafor::rma(yi, vi, weights = trial, data = trials)), "weights")
  expect_equal(pooled(metafor::rma(yi, vi, mods = ~ ablat + alloc, data = trials)),
               pooled(trials, model = "random", moderator = c("ablat", "alloc")))
  expect_equal(pooled(metafor::rma(yi, vi, mods = ~ ablat + alloc, btt = 3:4, data = trials)),
               pooled(trials, model = "random", moderator = c("alloc", "ablat")))
  refused(pooled(metafor::rma(yi, vi, mods = ~ ablat + year + alloc, btt = 2:3, data = trials)), "btt")
  north <- metafor::rma(yi, vi, mods = ~ I(ablat > 35), data = trials, method = "EE")
  expect_equal(bff_table(bff_meta(north, omega = 0.3), "estimates")$median, north$beta[2], tolerance = 0.01)
  both <- metafor::rma(yi, vi, mods = ~ I(ablat > 35) + I(year < 1970) + factor(trial %% 3) + factor(trial %/% 5),
                       data = trials, method = "EE")
  expect_equal(bff_table(bff_meta(both, omega = 0.3), "terms")$median[2:3], both$beta[2:3], tolerance = 0.2)
  schools <- metadat::dat.konstantopoulos2011
  nested <- pooled(schools[c("district", "yi", "vi")], model = "multilevel", nested_in = "district")
  expect_equal(pooled(metafor::rma.mv(yi, vi, random = ~ 1 | district / school, data = schools)), nested)
  expect_equal(pooled(metafor::rma.mv(yi, vi, random = ~ factor(school) | district, data = schools)), nested)
  some <- schools[1:11, ]
  errors <- diag(some$vi) + 0.01 * outer(some$district, some$district, "==")
  related <- matrix(0.5, 11, 11, dimnames = list(some$study, some$study)) + diag(0.5, 11)
  others <- list(list(random = ~ 1 | district), list(random = list(~ 1 | district, ~ 1 | school)),
                 list(random = ~ school | district, struct = "AR"), list(random = ~ 1 | study, V = errors),
                 list(random = ~ 1 | study, R = list(study = related)), list(random = ~ 1 | study, sigma2 = 0.1))
  for (model in others) {
    fit <- do.call(metafor::rma.mv, utils::modifyList(list(yi = some$yi, V = some$vi, data = some), model))
    refused(pooled(fit), "no model for this rma.mv")
  }
})

test_that("labels stay with their studies, and skipped studies are named", {
  # This is what dplyr's arrange leaves: the rows in a new order, and the attribute in the old.
  sorted <- trials[order(trials$ablat), ]
  attr(sorted$yi, "slab") <- attr(trials$yi, "slab")
  expect_equal(bff_table(bff_meta(sorted, omega = 0.3), "studies")$study, paste(sorted$author, sorted$year))
  foreign <- sorted
  attr(foreign$yi, "slab") <- month.name[c(1:12, 1)]
  expect_warning(labels <- bff_table(bff_meta(foreign, omega = 0.3), "studies")$study, "no columns show")
  expect_true(all(startsWith(labels, sorted$author)))
  sorted$yi[2] <- NA
  expect_output(print(bff_meta(sorted, omega = 0.3, skip_invalid = TRUE)), "Left out")
})

test_that("a saved analysis runs, and tidy is at the chosen omega", {
  file <- tempfile(fileext = ".json")
  writeLines('{"saved_format": 1, "command": "meta", "values": {"model": "common", "omega": "0.3"},
    "table": "d,se\\n0.42,0.21\\n0.18,0.14\\n"}', file)
  saved <- bff_run(file)
  expect_equal(saved$log_bf10, pooled(data.frame(d = c(0.42, 0.18), se = c(0.21, 0.14)), model = "common"))
  expect_equal(as.list(generics::tidy(saved)[c("omega", "log_bf10")]), list(omega = 0.3, log_bf10 = saved$log_bf10))
  refused(bff_run(tempfile()), "no saved analysis")
})
