package dev.bff.typed;

import org.apiguardian.api.API;

/**
 * A test, with its data or its sizes. {@code Tests} makes them.
 *
 * @param <T> the type itself
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public abstract class TestChoice<T extends TestChoice<T>> extends Options<T> {
    private static final long serialVersionUID = 1L;

    TestChoice(String id) {
        super(id);
    }
}
