package io.shardhss.servicedata.value;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A field that several services have, one each. */
public record PerService<F>(Map<Service, F> fields) {
  public PerService {
    fields = Collections.unmodifiableMap(new EnumMap<>(fields));
  }

  /** Makes the fields, in the order of the services. */
  public static <F> PerService<F> each(List<Service> services, Function<Service, F> field) {
    Map<Service, F> fields = new EnumMap<>(Service.class);
    services.forEach(service -> fields.put(service, field.apply(service)));
    return new PerService<>(fields);
  }

  public F of(Service service) {
    F field = fields.get(service);
    if (field == null) {
      throw new IllegalArgumentException("this field is for " + services() + ", not " + service);
    }
    return field;
  }

  public Set<Service> services() {
    return fields.keySet();
  }
}
