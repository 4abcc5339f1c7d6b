# The variants that each function's own help page shows: each gives what its numbers give, or is refused with a remedy.
at <- function(...) suppressMessages(suppressWarnings(bff_curve(..., omega = 0.4), "bff_warning")$log_bf10)
x <- c(44.4, 45.9, 41.9, 53.3, 44.7, 44.1, 50.7, 45.2, 60.1)
y <- c(2.6, 3.1, 2.5, 5, 3.6, 4, 5.2, 2.8, 3.8)
job <- matrix(c(1, 2, 1, 0, 3, 3, 6, 1, 10, 10, 14, 9, 6, 7, 12, 11), 4)
cells <- data.frame(counts = c(18, 17, 15, 20, 10, 20, 25, 13, 12), outcome = gl(3, 1, 9), treatment = gl(3, 3))
rates <- glm(counts ~ treatment + outcome, poisson, cells)
plots <- aov(yield ~ N * P + Error(block), npk)
lung <- survival::lung
coefficient <- function(fit, term, ...) list(estimate = coef(fit)[[term]], se = sqrt(vcov(fit)[term, term]), ...)

test_that("each variant gives what its numbers give", {
  gamma <- glm(x ~ y, Gamma)
  cox <- survival::coxph(survival::Surv(time, status) ~ age + survival::strata(sex), lung, ties = "breslow")
  herds <- lme4::glmer(cbind(incidence, size - incidence) ~ period + (1 | herd), lme4::cbpp, binomial, nAGQ = 0)
  rao <- anova(rates, test = "Rao")
  variants <- list(
    list(at(t.test(1:10, 7:20), n1 = 10, n2 = 14),
         list(test = "welch", mean1 = 5.5, sd1 = sd(1:10), n1 = 10, mean2 = 13.5, sd2 = sd(7:20), n2 = 14)),
    list(at(cor.test(x, y, method = "kendall", alternative = "greater", exact = FALSE), n = 9),
         list(test = "kendall", tau = 4 / 9, n = 9, alternative = "greater")),
    list(at(cor.test(x, y, method = "spearman", alternative = "greater")),
         list(test = "spearman", rho = 0.6, n = 9, alternative = "greater")),
    list(at(binom.test(c(682, 243), p = 3 / 4)), list(successes = 682, n = 925, p0 = 0.75)),
    list(at(prop.test(c(83, 90, 129, 70), c(86, 93, 136, 82))), list(chi2 = 12.6004113, df = 3, n = 397)),
    list(at(chisq.test(c(20, 15, 25), p = c(1, 1, 2), rescale.p = TRUE, simulate.p.value = TRUE, B = 9)),
         list(chi2 = 2.5, df = 2, n = 60)),
    list(at(fisher.test(matrix(c(2, 10, 15, 3), 2), alternative = "less", conf.int = FALSE)),
         list(events1 = 2, n1 = 17, events2 = 10, n2 = 13, alternative = "less")),
    list(at(poisson.test(c(11, 21), c(800, 3011))), list(events1 = 11, time1 = 800, events2 = 21, time2 = 3011)),
    list(at(broom::tidy(poisson.test(c(11, 21), c(800, 3011), alternative = "greater"))),
         list(events1 = 11, time1 = 800, events2 = 21, time2 = 3011, alternative = "greater")),
    list(at(wilcox.test(x, 13 * y, paired = TRUE, alternative = "less", exact = FALSE, correct = FALSE), n = 9),
         list(test = "signed-rank", v = sum(rank(abs(x - 13 * y))[x > 13 * y]), n = 9, alternative = "less")),
    list(at(kruskal.test(list(1:3, 4:6, 7:9)), n = 9), list(test = "kruskal-wallis", statistic = 7.2, df = 2, n = 9)),
    list(at(lm(x ~ 1)), list(mean = mean(x), sd = sd(x), n = 9)),
    list(at(glm(x ~ y + offset(y))),
         list(test = "t-regression", t = cor.test(x - y, y)$statistic, n = 9, predictors = 1)),
    list(at(rates, term = "outcome2"), coefficient(rates, "outcome2")),
    list(at(gamma), coefficient(gamma, "y", test = "estimate-t", df = 7)),
    list(at(rao, term = "outcome", n = 150), list(chi2 = rao$Rao[3], df = 2, n = 150)),
    list(at(plots, term = "N"), list(test = "f", statistic = summary(plots)[[2]][[1]]$F[1], df1 = 1, df2 = 15)),
    list(at(cox, term = "age"), coefficient(cox, "age")),
    list(at(herds, term = "period2"), list(estimate = lme4::fixef(herds)[[2]], se = sqrt(vcov(herds)[2, 2])))
  )
  for (each in variants) expect_equal(each[[1]], do.call(at, each[[2]]), tolerance = 1e-6, label = toString(each[[2]]))
})

test_that("each other variant is refused with its remedy", {
  remedies <- list(
    "test = \"chi2\"" = fisher.test(job), "estimate with its se" = poisson.test(137, 24.2),
    "events1, time1" = poisson.test(c(11, 0), c(8, 30)), "var.equal" = oneway.test(extra ~ group, sleep),
    "null_value" = poisson.test(c(11, 21), c(800, 3011), r = 1.5),
    "margin" = wilcox.test(x, y, mu = 1, paired = TRUE, exact = FALSE), "Ask anova for a test" = anova(rates),
    "what it was made from" = summary(plots), "estimate with its se" = lm(cbind(x, y) ~ 1),
    "estimate with its se" = survival::coxph(survival::Surv(time, status) ~ survival::pspline(age), lung)
  )
  for (i in seq_along(remedies)) expect_error(at(remedies[[i]]), names(remedies)[i], class = "bff_error")
})
