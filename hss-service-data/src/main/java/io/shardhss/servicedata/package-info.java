/**
 * The service data of 3GPP TS 29.364: what application servers keep in an HSS's repository data.
 * {@link io.shardhss.servicedata.Indication} is the way in. Every value is immutable, and wrong
 * input gives a {@link io.shardhss.servicedata.value.ServiceDataException}.
 */
@NullMarked
package io.shardhss.servicedata;

import org.jspecify.annotations.NullMarked;
