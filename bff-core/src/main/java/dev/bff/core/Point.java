package dev.bff.core;

/**
 * A point of a Bayes factor function.
 *
 * @param omega the effect
 * @param logBf10 the natural log of the Bayes factor for an effect (H1) over none (H0)
 */
public record Point(double omega, double logBf10) {}
