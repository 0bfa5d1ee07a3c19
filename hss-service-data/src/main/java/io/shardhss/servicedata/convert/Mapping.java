package io.shardhss.servicedata.convert;

import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.binary.Field;
import io.shardhss.servicedata.binary.Mmtel;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.xml.Leaf;
import io.shardhss.servicedata.xml.Part;

/** How some services are written in each option. */
interface Mapping {
  /** Adds them to the root of a document. */
  Part toXml(BinaryData binary, Part xml);

  /** Adds them to data that has dataset 1. */
  BinaryData toBinary(Part xml, BinaryData binary);

  /** A mapping that has to do with dataset 1 alone. */
  interface OfMmtel extends Mapping {
    Part write(Mmtel mmtel, Part xml);

    Mmtel read(Part xml, Mmtel mmtel);

    @Override
    default Part toXml(BinaryData binary, Part xml) {
      return binary.find(Mmtel.class).map(mmtel -> write(mmtel, xml)).orElse(xml);
    }

    @Override
    default BinaryData toBinary(Part xml, BinaryData binary) {
      return binary.with(read(xml, binary.find(Mmtel.class).orElseThrow()));
    }
  }

  /** One value that both options hold alike. */
  record Same<T>(Field<Mmtel, T> field, Leaf<T> leaf) implements OfMmtel {
    @Override
    public Part write(Mmtel mmtel, Part xml) {
      return xml.with(leaf, mmtel.get(field));
    }

    @Override
    public Mmtel read(Part xml, Mmtel mmtel) {
      return xml.find(leaf).map(value -> mmtel.with(field, value)).orElse(mmtel);
    }
  }

  /** A service that XML authorizes and activates with one attribute. */
  record Granted(Service service, MmtelServices.Operator operator) implements OfMmtel {
    @Override
    public Part write(Mmtel mmtel, Part xml) {
      return xml.with(operator.authorized(), mmtel.isInForce(service));
    }

    @Override
    public Mmtel read(Part xml, Mmtel mmtel) {
      boolean granted = xml.find(operator.authorized()).orElse(false);
      return set(mmtel, service, granted, granted);
    }
  }

  static Mmtel set(Mmtel mmtel, Service service, boolean authorized, boolean activated) {
    return mmtel
        .with(Mmtel.AUTHORIZED.of(service), authorized)
        .with(Mmtel.ACTIVATED.of(service), activated);
  }
}
