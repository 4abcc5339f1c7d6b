# A tour of bff from R. Run it from the folder that holds `examples`.
library(bffkit)

# One study: give the test's result as R returned it. A two-sample t test does not hold its groups' sizes, so add them.
test <- t.test(len ~ supp, ToothGrowth, var.equal = TRUE)
evidence <- bff_curve(test, n1 = 30, n2 = 30)
evidence
plot(evidence, main = "Orange juice against ascorbic acid", xlim = c(0, 2))

# Raw data serve too.
bff_curve(len ~ supp, data = ToothGrowth, test = "mann-whitney", omega = 0.5)

# The curve's maximum is the best case. To quote one Bayes factor, name the effect that you expected.
bff_curve(lm(mpg ~ wt + qsec, mtcars), term = "qsec", omega = 0.3)

# A published result can be pasted.
bff_curve("OR = 0.78, 95% CI [0.64, 0.95]", omega = 0.2)

# Many studies: a data frame, or what metafor's escalc or rma returned, with its labels and standard unit.
trials <- metafor::escalc("RR", ai = events1, n1i = n1, ci = events2, n2i = n2, slab = study,
                          data = read.csv("examples/bcg.csv"))
pooled <- bff_meta(trials, model = "random", leave_one_out = TRUE, forest = TRUE)
summary(pooled)
head(bff_table(pooled, "leave_one_out"), 3)
plot(pooled)

# Does the effect change with latitude? How much of a finding rests on publication bias?
plot(bff_meta(trials, model = "random", moderator = "latitude"))
broom::tidy(bff_meta("examples/passive-smoking.csv", model = "random", bias = c("none", "selection")))

# Plan a study that may stop early, and follow it as it runs.
bff_table(bff_plan(test = "t-two-sample", omega = 0.5, true_effect = 0.5, looks = seq(20, 120, 20)), "design")
bff_monitor("examples/made-up-looks.csv", omega = 0.5)
