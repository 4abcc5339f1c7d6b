# A prior that is a function, a density estimate or draws, as bff's inputs.

#' @param density function of the effect
#' @param effects numeric
#' @return numeric, the density at each
#' @noRd
heights_of <- function(density, effects) {
  heights <- tryCatch(suppressWarnings(density(effects)), error = function(failure) NULL)
  if (length(heights) != length(effects)) heights <- suppressWarnings(vapply(effects, density, 0))
  # Far out, a formula such as exp(x) / (1 + exp(x))^2 is NaN only because it overflows.
  heights[is.na(heights) & abs(effects) > 20] <- 0
  wrong <- effects[(is.na(heights) | heights < 0) & effects != 0]
  if (length(wrong) > 0) {
    fail("not-allowed", "The prior's density is negative or not a number at ", signif(wrong[which.min(abs(wrong))], 4),
         ": return 0 where it has no mass.")
  }
  replace(as.numeric(heights), which(heights < 1e-300), 0)
}

#' Halves the intervals of a wide grid until the log density is nearly straight on each, as bff takes it to be. It may
#' be off by 1e-4 where the mass is, and by more in the tails, as their logs grow.
#' @param density function of the effect
#' @return list of inputs
#' @noRd
tabulated <- function(density) {
  sizes <- 10^(-160:160 / 20)
  effects <- c(-rev(sizes), 0, sizes)
  heights <- heights_of(density, effects)
  # Thirty rounds locate a jump to ten digits.
  for (round in 1:30) {
    effects <- effects[is.finite(heights)]
    heights <- heights[is.finite(heights)]
    left <- utils::head(heights, -1)
    middles <- effects[-1] - diff(effects) / 2
    between <- heights_of(density, middles)
    masses <- diff(effects) * pmax(left, heights[-1], replace(between, !is.finite(between), 0))
    miss <- abs(log(between) - (log(left) + log(heights[-1])) / 2)
    close <- miss <= 1e-4 * pmax(1, log(sum(masses) / masses) - 6)
    coarse <- !(close %in% TRUE) & masses > 0 & is.finite(between) & diff(effects) > 1e-12 * abs(middles)
    if (!any(coarse)) break
    heights <- c(heights, between[coarse])[order(c(effects, middles[coarse]))]
    effects <- sort(c(effects, middles[coarse]))
    if (length(effects) > 20000) fail("not-allowed", "The prior's density is too rough for a table: give draws.")
  }
  if (sum(masses) == 0) {
    fail("not-allowed", "The prior's density is 0 wherever it was tried: if it is very narrow, give it as a formula.")
  }
  if (max(heights[c(1, length(heights))]) * max(sizes) > 1e-5 * sum(masses)) {
    fail("not-allowed", "The prior's density still has mass at effects of 1e8: give one with a finite mass, or give ",
         "a heavy tail as a formula.")
  }
  kept <- heights + c(heights[-1], 0) + c(0, utils::head(heights, -1)) > 0
  list(prior = "tabulated", density_at = effects[kept], density_values = heights[kept] / max(heights))
}

#' @param prior names, a function of the effect, what density returned, or draws of the effect
#' @return list of the inputs that it stands for
#' @noRd
prior_inputs <- function(prior) {
  if (is.function(prior)) return(tabulated(prior))
  if (inherits(prior, "density")) return(list(prior = "tabulated", density_at = prior$x, density_values = prior$y))
  if (!is.numeric(prior)) return(list(prior = prior))
  if (NCOL(prior) > 1) {
    fail("not-allowed", "The prior's draws have several columns: give those of the effect alone, as one vector.")
  }
  list(prior = "draws", draws = as.vector(prior))
}
