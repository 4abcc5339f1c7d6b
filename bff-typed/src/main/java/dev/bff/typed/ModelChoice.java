package dev.bff.typed;

import org.apiguardian.api.API;

/**
 * A way to pool studies, with its parameters. {@code Models} makes them.
 *
 * @param <T> the type itself
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public abstract class ModelChoice<T extends ModelChoice<T>> extends Options<T> {
    private static final long serialVersionUID = 1L;

    ModelChoice(String id) {
        super(id);
    }
}
