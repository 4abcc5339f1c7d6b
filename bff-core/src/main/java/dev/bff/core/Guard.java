package dev.bff.core;

import dev.bff.api.Distribution;
import dev.bff.api.Integrator;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Prior;
import dev.bff.api.Provider;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls a provider's code, and turns a crash or a NaN into an error that names the provider. */
record Guard(Provider provider) {
    <T> T call(String doing, Supplier<T> work) {
        try {
            return Objects.requireNonNull(work.get(), "it returned null");
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw blame(doing, e);
        }
    }

    /** Returns a log density or log ratio that is checked at every call. */
    DoubleUnaryOperator log(String what, DoubleUnaryOperator function) {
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

    Distribution distribution(Supplier<Distribution> source) {
        Distribution distribution = call("building its distribution", source);
        if (distribution instanceof Distribution.Continuous density) {
            return Distribution.continuous(
                            density.location(), density.scale(), log("log density", density.standardLogDensity()))
                    .between(density.lower(), density.upper())
                    .withBreakpoints(density.breakpoints());
        }
        return distribution;
    }

    PluginException fault(String deed, @Nullable Throwable cause) {
        String kind = provider instanceof Prior ? "prior" : provider instanceof Integrator ? "integrator" : "test";
        return new PluginException(
                "The " + kind + " " + name() + " from " + Plugins.origin(provider) + " " + deed + ".", cause);
    }

    private String name() {
        try {
            return provider.id();
        } catch (RuntimeException | LinkageError e) {
            return provider.getClass().getName();
        }
    }

    private RuntimeException blame(String doing, Throwable failure) {
        if (failure instanceof InvalidInputException
                || failure instanceof PluginException
                || failure instanceof CancellationException
                || failure instanceof IntegrationException) {
            return (RuntimeException) failure;
        }
        return fault("failed while " + doing + ": " + failure, failure);
    }
}
