package dev.bff.core;

import java.io.Serializable;
import org.apiguardian.api.API;

/**
 * A point of a Bayes factor function.
 *
 * @param omega the effect
 * @param logBf10 the natural log of the Bayes factor for an effect (H1) over none (H0)
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public record Point(double omega, double logBf10) implements Serializable {}
