/** What the summary and the report both say of a fit. It is no part of the API. */
package org.jointnet.api.summary;
