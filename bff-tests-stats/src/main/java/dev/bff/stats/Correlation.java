package dev.bff.stats;

import dev.bff.api.Design;
import dev.bff.api.Values;
import org.apiguardian.api.API;

/** A sample correlation r: √(m − 3) atanh r ~ N(λ, 1), with λ = √(m − 3) atanh ρ and m = n − covariates. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class Correlation extends CorrelationFamily {

    /** Makes the test. */
    public Correlation() {
        super(new Declaration("correlation", "Correlation test, by Fisher's z", R).aliases("pearson", "r", "cor"));
    }

    @Override
    public Design design(Values values) {
        return new FisherDesign(effectiveSize(values));
    }
}
