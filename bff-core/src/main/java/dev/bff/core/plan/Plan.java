package dev.bff.core.plan;

import dev.bff.core.Model;
import org.apiguardian.api.API;

/**
 * The chances of each outcome of one design. With K the threshold or its reciprocal, whichever exceeds 1, evidence is
 * conclusive when BF10 ≥ K or BF10 ≤ 1/K.
 *
 * @param probability the chance that BF10 reaches the threshold, or falls to one below 1
 * @param misleading the chance of conclusive evidence for the false hypothesis
 * @param inconclusive the chance that 1/K &lt; BF10 &lt; K
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public record Plan(Model model, double trueEffect, double probability, double misleading, double inconclusive) {}
