package dev.bff.typed;

import org.apiguardian.api.API;

/**
 * A prior, with its parameters. {@code Priors} makes them.
 *
 * @param <T> the type itself
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public abstract class PriorChoice<T extends PriorChoice<T>> extends Options<T> {
    private static final long serialVersionUID = 1L;

    PriorChoice(String id) {
        super(id);
    }
}
