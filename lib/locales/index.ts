export { de } from './de.js';
export { es } from './es.js';
export { fr } from './fr.js';
export { ja } from './ja.js';
export { ptBR } from './pt-BR.js';
export { zhCN } from './zh-CN.js';
