import { I18n } from 'proviso';
import { de } from 'proviso/locales';

/** proviso brings the German messages. The names of the attributes are the application's to give. */
export const i18n = new I18n(de, {
  de: {
    attributes: {
      email: 'Kontaktadresse',
      shipping: 'Versandart',
      lines: 'Positionen',
      sku: 'Artikelnummer',
      quantity: 'Menge',
      offset: 'Startposition',
      limit: 'Seitengröße',
      scan: 'Belegdatei',
      paid_on: 'Zahlungsdatum',
    },
    activemodel: { models: { order: 'Bestellung', order_changes: 'Änderung', line: 'Position', receipt: 'Beleg' } },
  },
});
