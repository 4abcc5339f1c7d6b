package dev.bff.core.internal.priors;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.bff.api.Parameter;
import dev.bff.api.Prior;
import dev.bff.api.PriorRequest;
import dev.bff.api.Support;
import dev.bff.api.Values;
import dev.bff.core.internal.providers.Guard;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Keeps recently used priors, so that studies with equal settings share one. Its size is bounded. */
public final class PriorCache {
    private record Request(
            Prior prior, List<Optional<Object>> values, Support support, double dimension, boolean byMedian) {}

    private final Cache<Request, PlacedPrior> cache =
            CacheBuilder.newBuilder().maximumSize(1024).softValues().build();

    public PlacedPrior get(Prior prior, Values values, Support support, double dimension, boolean byMedian) {
        var contents = new ArrayList<Optional<Object>>();
        for (Parameter parameter : prior.parameters()) {
            contents.add(values.find(parameter));
        }
        var request = new Request(prior, contents, support, dimension, byMedian);
        PlacedPrior placed = cache.getIfPresent(request);
        if (placed == null) {
            Prior configured = new Guard(prior).call("taking its values", () -> prior.configured(values, support));
            placed = new PlacedPrior(configured, PriorRequest.of(values, dimension), byMedian);
            cache.put(request, placed);
        }
        return placed;
    }
}
