package dev.bff.core.internal.providers;

import dev.bff.api.Distribution;
import dev.bff.api.Integrator;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.api.Pooling;
import dev.bff.api.Prior;
import dev.bff.api.Provider;
import dev.bff.core.IntegrationException;
import dev.bff.core.PluginException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls a provider's code, and turns a crash or a NaN into an error that names the provider. */
public record Guard(Provider provider) {
    public <T> T call(String doing, Supplier<T> work) {
        try {
            return Objects.requireNonNull(work.get(), "it returned null");
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw blame(doing, e);
        }
    }

    /** Returns a log density or log ratio that is checked at every call. */
    public DoubleUnaryOperator log(String what, DoubleUnaryOperator function) {
        return x -> {
            double value;
            try {
                value = function.applyAsDouble(x);
            } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
                throw blame("computing its " + what + " at " + x, e);
            }
            if (!(value < Double.POSITIVE_INFINITY)) {
                throw fault("returned " + value + " for its " + what + " at " + x, null);
            }
            return value;
        };
    }

    public Distribution distribution(Supplier<Distribution> source) {
        Distribution distribution = call("building its distribution", source);
        if (distribution instanceof Distribution.Continuous density) {
            return density.withStandardLogDensity(log("log density", density.standardLogDensity()));
        }
        return distribution;
    }

    public PluginException fault(String deed, @Nullable Throwable cause) {

        return new PluginException(
                "The " + kind(provider) + " " + name() + " from " + Plugins.origin(provider) + " " + deed + ".", cause);
    }

    /** Returns the word for a provider's kind. */
    public static String kind(Provider provider) {
        if (provider instanceof Prior) {
            return "prior";
        }
        if (provider instanceof Pooling) {
            return "pooling";
        }
        return provider instanceof Integrator ? "integrator" : "test";
    }

    /** Returns a likelihood that is checked at every call, and known to be 1 at λ = 0. */
    public Likelihood likelihood(Supplier<Likelihood> source) {
        Likelihood raw = call("building its likelihood", source);
        var guarded = new GuardedLikelihood(raw, this);
        double atZero = guarded.logLikelihoodRatio(0);
        if (!(Math.abs(atZero) <= 1e-9)) {
            throw fault("has a likelihood ratio of " + Math.exp(atZero) + " at λ = 0, not 1", null);
        }
        double range = call("saying where it is costly", raw::costlyWithin);
        return range > 0 ? new InterpolatedLikelihood(guarded, range) : guarded;
    }

    private String name() {
        try {
            return provider.id();
        } catch (RuntimeException | LinkageError e) {
            return provider.getClass().getName();
        }
    }

    RuntimeException blame(String doing, Throwable failure) {
        if (failure instanceof InvalidInputException
                || failure instanceof PluginException
                || failure instanceof CancellationException
                || failure instanceof IntegrationException) {
            return (RuntimeException) failure;
        }
        return fault("failed while " + doing + ": " + failure + Plugins.hint(failure), failure);
    }
}
