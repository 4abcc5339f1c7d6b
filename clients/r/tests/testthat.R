library(testthat)
library(bff)

# The tests need the program. BFF_TESTS chooses some of their files by a pattern.
if (!inherits(try(bff_curve(z = 2, n = 9), silent = TRUE), "try-error") || nzchar(Sys.getenv("BFF"))) {
  test_check("bff", filter = Sys.getenv("BFF_TESTS", "."))
}
