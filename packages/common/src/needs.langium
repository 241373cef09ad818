// `needs code, unit_test or review`. It is apart from common.langium, so that a plugin's grammar does not gain the word.
import './common'

interface Needs extends Statement { needs: Need[] }
interface Need { kinds: Path[] }

Needs returns Needs: 'needs' needs+=Need (',' needs+=Need)* ','?;
Need returns Need: kinds+=Path ('or' kinds+=Path)*;
