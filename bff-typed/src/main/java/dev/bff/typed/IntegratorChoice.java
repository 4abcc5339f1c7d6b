package dev.bff.typed;

import org.apiguardian.api.API;

/**
 * An integrator, with its parameters. {@code Integrators} makes them.
 *
 * @param <T> the type itself
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public abstract class IntegratorChoice<T extends IntegratorChoice<T>> extends Options<T> {
    private static final long serialVersionUID = 1L;

    IntegratorChoice(String id) {
        super(id);
    }
}
